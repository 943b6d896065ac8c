/** Some checks that are alike, as the metrics see them. By default they went through unless they were flagged. */
export function cell(count, decision, truth, more = {}) {
  const through = more.through ?? (decision === 'allow' || decision === 'monitor');
  return {
    ...{
      count,
      decision,
      enforced: decision,
      truth,
      through,
      counted: true,
      frame: 'none',
      weight: 0,
      hold: 'none',
    },
    ...{ priced: 0, amount: 0, offered: 0, appeals: 0, appealsDecided: 0, appealsUpheld: 0, reviews: 0 },
    ...more,
  };
}
