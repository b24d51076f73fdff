import { Controller, Patch, Query } from '@nestjs/common';
import { Caller } from '../../core/libraries/caller.decorator.js';
import { Returns } from '../../core/resources/answers.js';
import { Operation, Refuses, Undoable } from '../../platform/http/operation.decorator.js';
import { ImportQuery, ImportReportDto } from './import.dto.js';
import { type ImportReport, ImportService } from './import.service.js';
import { Upload } from './upload.decorator.js';

@Controller('readings')
export class ImportController {
  constructor(private readonly imports: ImportService) {}

  @Patch()
  @Operation('reading.import', {
    summary: 'Or import a file',
    description:
      'Any other body is a file to import: CSV or xlsx from a reading service, any sheet with a title column, RIS, BibTeX, browser bookmarks, or highlights from a Kindle or Readwise. Its format is detected from its content.',
  })
  @Undoable()
  @Returns(ImportReportDto, 'For an import, its report.')
  @Refuses('unreadable-file', 'folder-too-deep', 'about-cycle', 'limit-reached')
  importReadings(
    @Caller() caller: Caller,
    @Upload() upload: Upload,
    @Query() options: ImportQuery,
  ): Promise<ImportReport> {
    return this.imports.import(caller, upload, options);
  }
}
