import { Controller, Get, Query } from '@nestjs/common';
import { Caller } from '../../core/libraries/caller.decorator.js';
import { Download } from '../../core/resources/answers.js';
import { Operation } from '../../platform/http/operation.decorator.js';
import { ListReadingsQuery } from '../readings/listing/list-readings.query.js';
import { type Export, ExportService } from './export.service.js';
import { CSV_TYPE, EXPORT_COLUMNS } from './own-format.js';

const EXAMPLE = `${EXPORT_COLUMNS.join()}\r\ndune,book,Dune,Frank Herbert,,,,Sci-fi,,,,,,\r\n`;

@Controller('readings')
export class ExportController {
  constructor(private readonly exports: ExportService) {}

  @Get()
  @Operation('reading.export', {
    description: 'With `Accept: text/csv` or `format=csv`, every match is sent as one file.',
  })
  @Download(CSV_TYPE, 'readings.csv', EXAMPLE)
  exportReadings(@Caller() caller: Caller, @Query() search: ListReadingsQuery): Promise<Export> {
    return this.exports.start(caller, search);
  }
}
