import 'reflect-metadata';
import {
  Body,
  Controller,
  Get,
  Header,
  HttpCode,
  Injectable,
  Module,
  Param,
  Post,
  Query,
  UseGuards,
  ValidationPipe,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Type } from 'class-transformer';
import { IsEmail, IsInt, Length, Matches, Max, Min } from 'class-validator';
import { announce, otherRoutes, POSTCODE, USERNAME } from './shared.js';
import { tablePage } from './templates.js';

class ArticlePath {
  @Type(() => Number) @IsInt() @Min(1) id!: number;
}

class ArticleQuery {
  @Type(() => Number) @IsInt() @Min(1) page = 1;
}

class Registration {
  @Length(1, 80) name!: string;
  @Matches(USERNAME) username!: string;
  @IsEmail() email!: string;
  @Type(() => Number) @IsInt() @Min(18) @Max(120) age!: number;
  @Length(1, 80) 'address.city'!: string;
  @Matches(POSTCODE) 'address.postcode'!: string;
}

// Guards are the cheapest of Nest's asynchronous hooks.
@Injectable()
class Counter {
  calls = 0;

  async canActivate() {
    this.calls++;
    return true;
  }
}

@Controller()
class RaceController {
  @Get(otherRoutes)
  other() {
    return { other: true };
  }

  @Get('/hello')
  hello() {
    return { hello: 'world' };
  }

  @Get('/articles/:id')
  article(@Param() path: ArticlePath, @Query() query: ArticleQuery) {
    return { id: path.id, page: query.page };
  }

  @Post('/register')
  @HttpCode(200)
  register(@Body() form: Registration) {
    return { username: form.username, age: form.age, city: form['address.city'] };
  }

  @Get('/products')
  @Header('content-type', 'text/html; charset=utf-8')
  products() {
    return tablePage();
  }

  @Get('/chain')
  @UseGuards(Counter, Counter, Counter, Counter, Counter)
  chain() {
    return { hello: 'world' };
  }
}

@Module({ controllers: [RaceController] })
class RaceModule {}

const app = await NestFactory.create(RaceModule, new FastifyAdapter(), { logger: false });
await app.useGlobalPipes(new ValidationPipe({ transform: true })).listen(0, '127.0.0.1');
announce(app.getHttpServer());
