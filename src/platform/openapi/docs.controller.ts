import { createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import { applyDecorators, Controller, Get, Header, Query, Redirect, StreamableFile } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { Settings } from '../config/settings.js';
import { Operation } from '../http/operation.decorator.js';
import { Public } from '../http/public.decorator.js';
import { OpenApiService } from './openapi.service.js';

const pageAt = (base: string): string => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Carrel API</title>
    <link rel="icon" href="${base}/docs/favicon-32x32.png" />
    <link rel="stylesheet" href="${base}/docs/swagger-ui.css" />
  </head>
  <body>
    <div id="docs"></div>
    <script src="${base}/docs/swagger-ui-bundle.js"></script>
    <script src="${base}/docs/start.js"></script>
  </body>
</html>
`;

// A file of its own, since the content security policy allows no inline script.
// Highlighting a page of a thousand items would freeze the browser for most of a minute.
const startAt = (base: string): string =>
  `SwaggerUIBundle({ url: '${base}/openapi.json', dom_id: '#docs', deepLinking: true, defaultModelsExpandDepth: 0, syntaxHighlight: false });`;

const SCRIPT_TYPE = 'text/javascript; charset=utf-8';

/** Serves the document, and Swagger UI from the package that `@nestjs/swagger` brings, so it needs no network. */
@Controller()
@ApiExcludeController()
export class DocsController {
  constructor(
    private readonly openApi: OpenApiService,
    private readonly settings: Settings,
  ) {}

  @Get()
  @Served()
  @Redirect()
  home(): { url: string } {
    return { url: `${this.settings.basePath}/docs` };
  }

  @Get('openapi.json')
  @Served()
  document(@Query('for') audience: unknown): object {
    return this.openApi.documentFor(audience === 'generators' ? audience : 'everyone');
  }

  @Get('docs')
  @Served('text/html; charset=utf-8')
  page(): string {
    return pageAt(this.settings.basePath);
  }

  @Get('docs/start.js')
  @Served(SCRIPT_TYPE)
  start(): string {
    return startAt(this.settings.basePath);
  }

  @Get('docs/swagger-ui-bundle.js')
  @Served(SCRIPT_TYPE)
  script(): StreamableFile {
    return packageFile('swagger-ui-bundle.js');
  }

  @Get('docs/swagger-ui.css')
  @Served('text/css; charset=utf-8')
  styles(): StreamableFile {
    return packageFile('swagger-ui.css');
  }

  @Get('docs/favicon-32x32.png')
  @Served('image/png')
  icon(): StreamableFile {
    return packageFile('favicon-32x32.png');
  }
}

function Served(type?: string): MethodDecorator {
  return applyDecorators(
    Public(),
    Operation('operator.docs'),
    ...(type ? [Header('content-type', type)] : []),
  );
}

function packageFile(name: string): StreamableFile {
  const swagger = createRequire(import.meta.url).resolve('@nestjs/swagger/package.json');
  return new StreamableFile(createReadStream(createRequire(swagger).resolve(`swagger-ui-dist/${name}`)));
}
