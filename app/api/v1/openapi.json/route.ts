import { openApiDocument } from '@/lib/api/openapi';

// The contract is public, so that tools can fetch it with no key.
export function GET(): Response {
  return Response.json(openApiDocument());
}
