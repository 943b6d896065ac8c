import type { z } from 'zod';
import { mayBeMeant, ROUNDED_ID, saysNothing, tidy } from '@/lib/data/columns/cell';
import { unguarded } from '@/lib/data/exports/csv';
import { type Caution, masked } from './card-numbers';
import type { Fallbacks, Mapping } from './columns';
import { isUnsettled, type Question, quote, Unsettled } from './faults';
import { type AnyField, type CustomField, type FieldName, isDetail, titleOf } from './fields';
import type { Habits } from './habits';
import type { KnownExport } from './known/known-export';
import { columnsUnder } from './known/registry';
import type { DateOrder, DecimalMark, ImportOptions } from './options';
import { decodeCell, decodeLoosely } from './read/decode';
import { lengthOf, type Row } from './read/row';
import type { Table } from './read/table';
import { readAmount, type WrittenAmount } from './values/amount';
import { readId } from './values/digits';
import { readTime } from './values/time';
import { fromWallClock, readZone } from './values/zone';

/** How one file is read. What the file itself settles is added to its options. */
export interface Reading {
  table: Table;
  known?: KnownExport;
  mapping: Mapping;
  fallbacks: Fallbacks;
  habits: Habits;
  /** The column under each heading that a known export has asked for. */
  headings: Map<string, number>;
  options: ImportOptions;
  baseCurrency: string;
  custom: CustomField[];
  cautions: (Caution | undefined)[];
  /** Options that the file's rows were asked about for a detail's sake, and did not settle. */
  unsettled: Set<Question['option']>;
}

const PLAIN = /^[!-&(-<>-~](?:[ -&(-~]*[!-&(-~])?$/;
const WORDS_OF_THEIR_OWN = /^custom\.|[nN]ame$/;
const IDS = new Set<AnyField>([
  'externalId',
  'orderNumber',
  'accountId',
  'deviceId',
  'paymentRef',
  'chargeId',
]);
/** Such as `created_gmt`, "Date (Europe/Berlin)" or "Date (CET)". */
const UTC_HEADING = /(?<![a-z])(?:utc|gmt)\W*$/i;
const ZONE_IN_HEADING = /[([]([A-Z][a-z]+\/[\w/-]+|[A-Z]{2,3}T|(?:UTC|GMT) ?[+-][\d:]+)[)\]]$/;
const ADVICE: Partial<Record<Question['option'], string>> = {
  dates: 'the order of dates',
  decimal: 'the decimal mark',
  encoding: 'the encoding',
  timezone: 'a time zone',
};
const LONGEST_HELD = 20_000;
const LONGEST_HELD_CELL = 1000;
const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

/** One row's cells by field, and what was wrong with them. */
export class Cells {
  readonly notes: string[] = [];
  readonly dropped: { field: AnyField; reason: string }[] = [];

  constructor(
    readonly reading: Reading,
    readonly row: Row,
  ) {}

  /** Nothing for a cell that is empty, or says that it is. */
  text(field: AnyField): string | undefined {
    const column = this.columnOf(field);
    if (column === undefined) return undefined;
    const text = this.textIn(column, field);
    const { known, options } = this.reading;
    const words = known?.words?.[field as FieldName];
    if (text === undefined || !words || options.columns?.[field]) return text;
    const plain = text.normalize('NFKC').replace(/\.$/, '');
    return Object.keys(words).find((meaning) => words[meaning]?.test(plain));
  }

  /** What each of a field's columns holds. */
  texts(field: AnyField): string[] {
    const { mapping, fallbacks } = this.reading;
    return [mapping[field] ?? -1, ...(fallbacks[field] ?? [])].flatMap(
      (column) => this.textIn(column, field) ?? [],
    );
  }

  /** A cell that no field is read from. It never stops an import. */
  aside(column: number): string | undefined {
    const cell = this.row.cells[column] ?? '';
    const text = tidy(this.reading.table.undecoded ? decodeLoosely(cell) : cell);
    return saysNothing(text) ? undefined : text;
  }

  readonly under = (heading: string): string | undefined => {
    const { headings, table } = this.reading;
    if (!headings.has(heading)) headings.set(heading, columnsUnder(table.header, [heading])[0] ?? -1);
    return this.aside(headings.get(heading) as number);
  };

  /** Whether a workbook holds it as a number, whose decimal mark is always a point. */
  isNumber(field: AnyField): boolean {
    return this.row.numbers?.includes(this.columnOf(field) as number) ?? false;
  }

  heading(field: AnyField): string {
    return this.reading.table.header[this.columnOf(field) ?? -1] ?? '';
  }

  /** As they were in the file, but for any card number. */
  all(): string[] {
    const { table, cautions } = this.reading;
    return masked(table.undecoded ? this.row.cells.map(decodeLoosely) : this.row.cells, cautions);
  }

  /** For a row that waits among a thousand others: if it is very long, only the cells that are used. */
  held(): string[] {
    const cells = this.all();
    if (lengthOf(cells) <= LONGEST_HELD) return cells;
    const { mapping, fallbacks } = this.reading;
    const used = [...Object.values(mapping), ...Object.values(fallbacks).flat()] as number[];
    return cells
      .slice(0, Math.max(...used) + 1)
      .map((cell, column) => (used.includes(column) ? cell.slice(0, LONGEST_HELD_CELL) : ''));
  }

  /** Such as `Email "a@" must be an email address.` */
  fault(field: AnyField, what: string): string {
    const text = this.text(field);
    return `${titleOf(field)} ${text === undefined ? 'is missing' : `${quote(text)} ${what}`}.`;
  }

  /** The first reason for a cell stands. */
  drop(field: AnyField, what: string): undefined {
    if (this.dropped.every((each) => each.field !== field))
      this.dropped.push({ field, reason: this.fault(field, what) });
  }

  /**
   * A cell that the row can do without: one that does not fit is dropped.
   * @param read gives the value that the text stands for
   */
  optional<T>(field: AnyField, schema: z.ZodType<T>, read?: (text: string) => unknown): T | undefined {
    const text = this.text(field);
    if (text === undefined) return undefined;
    if (ROUNDED_ID.test(text)) return this.drop(field, 'has lost digits in a spreadsheet');
    const { data, error } = schema.safeParse(read ? read(text) : text);
    return error ? this.drop(field, error.issues[0]?.message ?? 'is not valid') : data;
  }

  /** Nothing if it is missing or no time. @throws Unsettled */
  time(field: AnyField): number | undefined {
    const text = this.timeText(field);
    const written = text && readTime(text);
    if (!written) return undefined;
    const wall = typeof written.wall === 'number' ? written.wall : this.inOrder(field, text, written.wall);
    if (wall === undefined) return undefined;
    const zone = written.zone ?? this.zoneOf(field);
    if (typeof zone === 'number') return wall - zone;
    const { timezone } = this.reading.options;
    const name = zone?.includes('/') && readZone(zone) ? zone : timezone;
    if (name) return fromWallClock(wall, name);
    if (zone)
      return this.ask(field, {
        option: 'timezone',
        text: `Line ${this.row.line}: which time zone is meant in ${quote(written.zone ? text : `${text} ${zone}`)}?`,
        choices: [],
      });
    this.notes.push('A time with no zone was read as UTC. Choose a time zone if that is wrong.');
    return wall;
  }

  /** Whether it is a time, and nothing in the file says in which zone. */
  lacksZone(field: AnyField): boolean {
    const written = readTime(this.timeText(field) ?? '');
    return written !== undefined && (written.zone ?? this.zoneOf(field)) === undefined;
  }

  /** As written, before any unit applies. Nothing if it is missing or no number. @throws Unsettled */
  amount(field: AnyField): (Pick<WrittenAmount, 'currency'> & { value: number }) | undefined {
    const text = this.text(field);
    if (text === undefined) return undefined;
    if (this.isNumber(field)) return { value: Number(text) };
    const { values: { point, comma } = {}, currency } = readAmount(text) ?? {};
    const { decimal } = this.reading.options;
    if (point !== undefined && comma !== undefined && point !== comma && !decimal)
      return this.ask(field, {
        option: 'decimal',
        text: `Line ${this.row.line}: the amount ${quote(text)} can be read two ways, and the other rows do not settle it.`,
        choices: [
          { value: 'point', meaning: `${point}, with a decimal point` },
          { value: 'comma', meaning: `${comma}, with a decimal comma` },
        ],
      });
    const value = decimal === 'comma' ? (comma ?? point) : (point ?? comma);
    return value === undefined ? undefined : { value, currency };
  }

  /** The mark that the cell's number is written with, if the file's amounts show it. @throws Unsettled */
  decimalMark(field: AnyField): DecimalMark | undefined {
    const { options, unsettled } = this.reading;
    if (this.isNumber(field)) return 'point';
    if (options.decimal || unsettled.has('decimal')) return options.decimal;
    throw new Unsettled(
      { option: 'decimal', text: 'Which decimal mark does the file use?', choices: [] },
      true,
    );
  }

  private columnOf(field: AnyField): number | undefined {
    const own = this.reading.mapping[field];
    if (own === undefined) return undefined;
    const others = this.reading.fallbacks[field];
    if (!others || this.textIn(own, field) !== undefined) return own;
    return others.find((column) => this.textIn(column, field) !== undefined) ?? own;
  }

  private textIn(column: number, field: AnyField): string | undefined {
    const { table, mapping, habits } = this.reading;
    let text = this.row.cells[column];
    if (!text) return undefined;
    if (!PLAIN.test(text)) {
      text = (table.undecoded ? this.decoded(field, text) : text) ?? '';
      text = tidy(habits.apostrophes.has(column) ? text.replace(/^\s*'/, '') : unguarded(text));
    }
    if (saysNothing(text)) return mayBeMeant(text) && WORDS_OF_THEIR_OWN.test(field) ? text : undefined;
    // Gatehouse's own export, which has check ids, means what it says.
    return IDS.has(field) && mapping.checkId === undefined ? readId(text, field === 'accountId') : text;
  }

  private timeText(field: AnyField): string | undefined {
    const clock = field === 'time' ? this.text('clock') : undefined;
    const date = this.text(field);
    return date && clock ? `${date.replace(/[T ]\d\d?:.*/, '')} ${clock}` : date;
  }

  /** What the row or the heading says of a time's zone: an offset, or its text. */
  private zoneOf(field: AnyField): number | string | undefined {
    const { mapping, known } = this.reading;
    const heading = this.heading(field);
    if (UTC_HEADING.test(heading)) return 0;
    const ofRow = field === 'time' || mapping.time === undefined ? this.text('timeZone') : undefined;
    if (ofRow) return readZone(ofRow) ?? ofRow;
    const ofHeading = ZONE_IN_HEADING.exec(heading)?.[1];
    // Over a whole column, "CET" may stand for summer time too.
    if (ofHeading) return /\d/.test(ofHeading) ? readZone(ofHeading) : ofHeading;
    return known?.utc ? 0 : undefined;
  }

  /** A detail is dropped where anything else would stop the import. @throws Unsettled */
  private ask(field: AnyField, question: Question): undefined {
    const { option } = question;
    if (!isDetail(field) || !this.reading.unsettled.has(option))
      throw new Unsettled(question, isDetail(field));
    return this.drop(field, `can be read in more than one way. To keep it, choose ${ADVICE[option]}`);
  }

  private decoded(field: AnyField, cell: string): string | undefined {
    try {
      return decodeCell(cell, this.row.line);
    } catch (error) {
      if (!isUnsettled(error) || !isDetail(field)) throw error;
      const reason = `${titleOf(field)} ${quote(decodeLoosely(cell))} is not UTF-8. To keep it, choose ${ADVICE.encoding}.`;
      if (this.dropped.every((each) => each.field !== field)) this.dropped.push({ field, reason });
      return undefined;
    }
  }

  private inOrder(
    field: AnyField,
    text: string,
    walls: Partial<Record<DateOrder, number>>,
  ): number | undefined {
    const { dates } = this.reading.options;
    if (dates) return walls[dates];
    const readings = Object.entries(walls);
    if (readings.every(([, wall]) => wall === readings[0]?.[1])) return readings[0]?.[1];
    return this.ask(field, {
      option: 'dates',
      text: `Line ${this.row.line}: the date ${quote(text)} can be read in more than one way, and the other rows do not settle it.`,
      choices: readings.map(([value, wall]) => ({ value, meaning: DAY.format(wall) })),
    });
  }
}
