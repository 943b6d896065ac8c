import { ensureBuild } from '@/cli/start/build';

await ensureBuild();
