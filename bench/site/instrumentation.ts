export { register } from '@/instrumentation';
