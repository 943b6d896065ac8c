import type { Preset } from './definition';
import { ecommerce } from './ecommerce';
import { networkOnly } from './network-only';
import { perimeter } from './perimeter';
import { stepUp } from './step-up';
import { trialAbuse } from './trial-abuse';

export const PRESETS = {
  ecommerce,
  perimeter,
  'step-up': stepUp,
  'trial-abuse': trialAbuse,
  'network-only': networkOnly,
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as [PresetName, ...PresetName[]];
