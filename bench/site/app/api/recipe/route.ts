export { unguarded as POST } from '@/bench/site/trivial';
