export async function run(args: string[]): Promise<void> {
  if (args[0] === '--worker') return (await import('@/lib/intel/tables/worker')).work();
}
