import { toJsonSchema, toJsonSchemaDefs } from '@valibot/to-json-schema';
import type { GenericSchema } from 'valibot';
import { version } from '../../package.json';
import { RESPONSES } from './responses.js';
import type { Route } from './route.js';

const referenceTo = (name: string): string => `#/components/schemas/${name}`;
const CONVERSION = {
  target: 'draft-2020-12',
  overrideRef: ({ referenceId }: { referenceId: string }) => referenceTo(referenceId),
} as const;

function schemaOf(schema: GenericSchema): ReturnType<typeof toJsonSchema> {
  return { ...toJsonSchema(schema, CONVERSION), $schema: undefined };
}

const named = (name: string, type = 'application/json'): object => ({
  [type]: { schema: { $ref: referenceTo(name) } },
});
const files = (types: readonly string[]): object =>
  Object.fromEntries(types.map((type) => [type, { schema: { type: 'string', format: 'binary' } }]));

function operationOf({
  id,
  path,
  summary,
  body,
  query,
  takesFile,
  isIdempotent,
  isOpen,
  gives,
  statuses = [200],
}: Route): object {
  const { properties = {}, required = [] } = query ? schemaOf(query) : {};
  const key = {
    name: 'Idempotency-Key',
    in: 'header',
    description: 'A request that comes again with the same key is not carried out again.',
    schema: { type: 'string', maxLength: 255 },
  };
  const content = body ? { 'application/json': { schema: schemaOf(body) } } : takesFile && files(takesFile);
  const success = { description: summary, content: typeof gives === 'string' ? named(gives) : files(gives) };
  return {
    operationId: id,
    summary,
    parameters: [
      ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
        name,
        in: 'path',
        required: true,
        schema: { type: 'string' },
      })),
      ...Object.entries(properties).map(([name, schema]) => ({
        name,
        in: 'query',
        required: required.includes(name),
        schema,
      })),
      ...(isIdempotent ? [key] : []),
    ],
    ...(content && { requestBody: { required: true, content } }),
    ...(isOpen && { security: [] }),
    responses: {
      ...Object.fromEntries(statuses.map((status) => [status, success])),
      default: {
        description: 'Why it was refused or has failed.',
        content: named('Problem', 'application/problem+json'),
      },
    },
  };
}

export function describe(routes: readonly Route[], needsToken: boolean): object {
  const paths: Record<string, object> = {};
  for (const route of routes.filter(({ isPrivate }) => !isPrivate))
    paths[route.path] = { ...paths[route.path], [route.method]: operationOf(route) };
  return {
    openapi: '3.1.0',
    info: { title: 'labelproof', version, description: 'Build, print and scan identifiers that must not be wrong.' },
    servers: [{ url: '/' }],
    security: needsToken ? [{ token: [] }] : [],
    paths,
    components: {
      schemas: toJsonSchemaDefs(RESPONSES, CONVERSION),
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}
