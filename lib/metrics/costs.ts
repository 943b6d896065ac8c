import { storedSetting } from '@/lib/db/stored-setting';
import { type CostModel, costModelSchema, DEFAULT_COSTS } from './cost-model';

export const costModel = storedSetting<CostModel>('cost-model', costModelSchema, DEFAULT_COSTS);
