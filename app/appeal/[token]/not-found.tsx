export { DeadLink as default } from '@/components/customer/dead-link';
