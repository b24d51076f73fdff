import {
  Body,
  type CallHandler,
  Controller,
  type ExecutionContext,
  ForbiddenException,
  Get,
  HttpException,
  Module,
  Param,
  ParseIntPipe,
  Post,
  Query,
  Req,
  UnauthorizedException,
  UseGuards,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { IsEmail, IsString } from 'class-validator';
import { map } from 'rxjs';
import { Public } from '../../src/platform/http/public.decorator.js';

class VerdictGuard {
  canActivate(context: ExecutionContext) {
    const { verdict } = context.switchToHttp().getRequest().headers;
    if (verdict === 'forbidden') throw new ForbiddenException('Staff only.');
    if (verdict === 'unauthorized') throw new UnauthorizedException();
    if (Number(verdict)) throw new HttpException('As you asked.', Number(verdict));
    return verdict !== 'false';
  }
}

const adding = (name: string) => ({
  intercept(context: ExecutionContext, next: CallHandler) {
    context.switchToHttp().getResponse().header(`x-${name}`, 'yes');
    return next.handle().pipe(map((value) => ({ ...value, [name]: true })));
  },
});

const wrapping = {
  intercept: (_context, next: CallHandler) => next.handle().pipe(map((data) => ({ data }))),
};

const shouting = { transform: (value: string) => value.toUpperCase() };

class Signup {
  @IsEmail() email!: string;
  @IsString({ groups: ['full'] }) name?: string;
}

@Controller('team')
@UseInterceptors(adding('controller'))
class TeamController {
  @Get('guarded')
  @UseGuards(VerdictGuard)
  guarded() {
    return {};
  }

  @Post('pipes/:id')
  pipes(@Param('id') id: string, @Query('n', ParseIntPipe) n: number, @Body('x', shouting) x: string) {
    return { id, n, x };
  }

  @Get('wrapped')
  @UseInterceptors(wrapping)
  wrapped() {
    return 1;
  }

  @Post('whitelist')
  whitelist(@Body(new ValidationPipe({ whitelist: true, strictGroups: true })) signup: Signup) {
    return signup;
  }

  @Post('groups')
  @UsePipes(new ValidationPipe({ groups: ['full'] }))
  groups(@Body() signup: Signup) {
    return signup;
  }

  @Post('raw')
  raw(@Query() query: Record<string, string>, @Body() body: unknown) {
    return { query, body };
  }

  @Post('request')
  request(@Req() { query, body }) {
    return { query, body };
  }

  @Post('public')
  @Public()
  open(@Body() signup: Signup) {
    return signup;
  }
}

@Module({ controllers: [TeamController] })
export class TeamModule {}

const strictPipe = new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true });
const renaming = {
  transform: (value) => (value?.name === 'rename me' ? { ...value, name: 'Renamed' } : value),
};

@Module({
  providers: [
    { provide: APP_GUARD, useClass: VerdictGuard },
    { provide: APP_PIPE, useValue: strictPipe },
    { provide: APP_PIPE, useValue: renaming },
    { provide: APP_INTERCEPTOR, useValue: adding('global') },
  ],
})
export class GlobalModule {}
