import { apiRoute } from '@/lib/api/route';
import { metricsQuerySchema, metricsReport } from '@/lib/metrics/report';

export const GET = apiRoute({ query: metricsQuerySchema }, async ({ query }) =>
  Response.json(await metricsReport(query)),
);
