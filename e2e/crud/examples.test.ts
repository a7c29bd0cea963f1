// Builds an app from the examples in CRUD Automator's manual, with only the package name changed.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { type Files, Project, repository } from '../support/project';
import { Api, admin } from './support';

const folder = join(repository, '../shared/reference');
const isPresent = existsSync(folder);

/** Lines of one page. The next heading may be stuck to an example's last brace. */
function excerpt(page: string, ...ranges: [first: number, last: number][]): string {
  const file = readdirSync(folder).find((name) => name.startsWith(page)) as string;
  const lines = readFileSync(join(folder, file), 'utf8').split('\n');
  const text = ranges.flatMap(([first, last]) => lines.slice(first - 1, last)).join('\n');
  return text.replace(/\}[A-Za-z\d][\w .()]*$/gm, '}').replaceAll('@elsikora/nestjs-crud-automator', '@tsgonest/crud');
}

/** What the examples use without declaring it. */
const sources = {
  '@nestjs/common': 'BadRequestException Controller Injectable Module',
  '@nestjs/typeorm': 'InjectRepository TypeOrmModule',
  'class-transformer': 'Transform Type',
  'class-validator': 'ArrayMaxSize ArrayMinSize IsArray IsEmail IsNotEmpty MaxLength MinLength ValidateNested',
  typeorm: 'Column CreateDateColumn Entity ManyToOne OneToMany PrimaryGeneratedColumn Repository',
  './support.js': 'AdminGuard serviceFor',
};

/** Adds the imports that a fragment leaves out. */
function completed(code: string): string {
  const missing = (names: string[]) => names.filter((name) => !new RegExp(`import \\{[^}]*\\b${name}\\b`).test(code));
  const ours = new Set(
    code.match(/\b([EIT]Api\w+|Api(Controller|PropertyDescribe|\w+Subscriber)\w*|\w+PropertiesValidator)\b/g),
  );
  const imports = [...Object.entries(sources), ['@tsgonest/crud', [...ours].join(' ')] as const].map(
    ([source, names]) => `import { ${missing(names.split(' ').filter(Boolean))} } from '${source}';`,
  );
  return `${imports.join('\n')}\n${code}`;
}

function withExtensions(code: string): string {
  return code.replace(/(from "\.[^"]+)"/g, '$1.js"');
}

function resource(entity: string, path: string, decorator = `@ApiController({ entity: ${entity} })`): string {
  return `export class ${entity}Service extends serviceFor(${entity}) {}
@Controller('${path}') @ApiControllerObservable() ${decorator}
export class ${entity}Controller { constructor(public service: ${entity}Service) {} }`;
}

function entityFiles(): Record<string, string> {
  return {
    'user.entity.ts': `import { IsStrongPassword } from './strong.js';
${excerpt('022', [5, 34], [155, 162])}
${excerpt('023', [8, 13], [76, 91], [110, 116], [232, 243])}
@Column({ nullable: true }) firstName: string;
@Column({ nullable: true }) lastName: string;
}`.replace(/@Column\(\)(?=[^@]*@[^@]*(internal|admin)Notes)/g, "@Column({ default: '' })"),
    'strong.ts': excerpt('022', [120, 152]),
    'user.controller.ts': `import { UserEntity } from './user.entity.js';
${excerpt('022', [40, 42])}
${resource('UserEntity', 'users', excerpt('022', [43, 59]))}`,
    'user.subscriber.ts': excerpt('022', [287, 310]),
    'customer.ts': `import { UserEntity } from './user.entity.js';
${excerpt('022', [205, 212])}
${excerpt('023', [193, 205])}
class CardPaymentDto { @MinLength(3) cvv: string }
class PayPalPaymentDto { @IsEmail() email: string }
interface UserProfile { bio?: string; avatar?: string; socialLinks?: { twitter?: string; linkedin?: string } }
@Entity() export class Customer {
@PrimaryGeneratedColumn() id: number;
${excerpt('022', [213, 220], [224, 238], [250, 264])}
${excerpt('023', [206, 218], [222, 229], [248, 264], [267, 283])}
}
@Entity() export class PhoneEntity {
@PrimaryGeneratedColumn() id: number;
@Column() @IsNotEmpty() number: string;
@ManyToOne(() => Customer, (customer) => customer.phones) user: Customer & {};
}
${resource('Customer', 'customers')}`,
  };
}

function dtoFiles(): Record<string, string> {
  return {
    'dto/create-user.dto.ts': excerpt('024', [41, 96]),
    'dto/update-user.dto.ts': excerpt('024', [99, 104]),
    'dto/user-response.dto.ts': excerpt('024', [107, 152]),
    'dto/user-public.dto.ts': excerpt('024', [266, 273]),
    'dto/create-payment.dto.ts': excerpt('024', [203, 240]),
    'dto/normalized.dto.ts': excerpt('024', [295, 303]),
    // Nest tells repositories apart by the entity's name.
    'member.ts': `${excerpt('024', [13, 15])}
import { CreatePaymentDto } from './dto/create-payment.dto.js';
import { CreateUserDto as Normalized } from './dto/normalized.dto.js';
import { UserPublicDto } from './dto/user-public.dto.js';
@Entity('members') export class UserEntity {
@PrimaryGeneratedColumn('uuid') id: string;
@CreateDateColumn() createdAt: Date;
@Column('simple-json', { nullable: true }) tags: string[];
${['username', 'email', 'password', 'role', 'firstName', 'lastName', 'cvv'].map((name) => `@Column({ default: '-' }) ${name}: string;`).join('\n')}
}
${resource('UserEntity', 'members', excerpt('024', [16, 37]))}
@Controller('payers')
@ApiController({ entity: UserEntity, routes: { create: { dto: { body: CreatePaymentDto } }, update: { dto: { body: Normalized } }, getList: { dto: { response: UserPublicDto } } } })
export class PayerController { constructor(public service: UserEntityService) {} }`.replaceAll(
      'UserEntity',
      'MemberEntity',
    ),
  };
}

function subscriberFiles(): Record<string, string> {
  const post = "import { PostEntity } from './post.entity.js';";
  const options = (code: string) => code.replace('/* ... */', 'entity: PostEntity');
  const recorder =
    'new Proxy({}, { get: (_, name) => (...args: unknown[]) => console.log(name, JSON.stringify(args)) })';
  const routeSubscriber = (name: string, hooks: string) => `@Injectable() @ApiRouteSubscriber({ entity: PostEntity })
export class ${name} extends ApiRouteSubscriberBase<PostEntity> {
${['notificationService', 'cacheService', 'analyticsService'].map((each) => `${each}: any = ${recorder};`).join('\n')}
notifyFollowers(..._: unknown[]) {}
${hooks}
}`;
  return {
    'post.entity.ts': `@Entity() export class PostEntity {
@PrimaryGeneratedColumn() id: number;
@Column() title: string;
@Column({ unique: true }) slug?: string;
@Column({ default: '' }) content: string;
@Column({ default: 1 }) version: number;
@Column({ nullable: true }) authorId: string;
@Column({ nullable: true }) lastModifiedAt: Date;
readingTimeMinutes?: number;
summary?: string;
}
@Entity() export class PostHistoryEntity {
@PrimaryGeneratedColumn() id: number;
@Column() postId: number; @Column() title: string; @Column() content: string;
@Column() version: number; @Column() createdAt: Date;
}`,
    'post.service.ts': `${post}\n${options(excerpt('025', [57, 70]))}`,
    'post.controller.ts': `${post}\nimport { PostService } from './post.service.js';\n${options(excerpt('025', [47, 55]))}`,
    'post-audit.subscriber.ts': excerpt('025', [73, 87]),
    'post-slug.subscriber.ts': excerpt('025', [89, 105]),
    'post.subscribers.ts': `import { PostEntity, PostHistoryEntity } from './post.entity.js';
${routeSubscriber('EveryHook', excerpt('029', [19, 37], [40, 53], [56, 83], [86, 100], [103, 163]))}
${routeSubscriber('RequestData', excerpt('029', [166, 188]))}
${excerpt('031', [245, 275], [304, 334])}`,
  };
}

function files(): Files {
  const examples = Object.entries({ ...entityFiles(), ...dtoFiles(), ...subscriberFiles() });
  return {
    ...Object.fromEntries(
      examples.map(([name, code]) => [`src/${name}`, withExtensions(name.startsWith('dto/') ? code : completed(code))]),
    ),
    'src/support.ts': readFileSync(join(repository, 'testdata/crud/src/support.ts'), 'utf8'),
    'node_modules/slugify/package.json': { name: 'slugify', main: 'index.js' },
    'node_modules/slugify/index.js': "module.exports = (text) => text.toLowerCase().replaceAll(' ', '-');",
    'node_modules/slugify/index.d.ts':
      'declare function slugify(text: string, options: object): string; export = slugify;',
    'src/configure.ts': `import { type INestApplication, ValidationPipe } from '@nestjs/common';
export function configure(app: INestApplication) { if (process.env.PIPE) ${excerpt('022', [272, 281])} }`,
    'src/app.module.ts': `import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ApiSubscriberModule } from '@tsgonest/crud';
${examples.map(([name], index) => `import * as file${index} from './${name.replace(/ts$/, 'js')}';`).join('\n')}
import { Roles } from './support.js';
const all: any[] = [${examples.map((_, index) => `file${index}`)}].flatMap(Object.values);
const named = (pattern: RegExp) => all.filter((each) => pattern.test(each.name ?? ''));
const entities = named(/Entity$|^Customer$/);
@Module({
  imports: [TypeOrmModule.forRoot({ type: 'sqljs', entities, synchronize: true, retryAttempts: 0 }), TypeOrmModule.forFeature(entities), ApiSubscriberModule],
  controllers: named(/Controller$/),
  providers: [Roles, ...named(/Service$|Subscriber$|EveryHook|RequestData/)],
})
export class AppModule {}`,
  };
}

describe.skipIf(!isPresent)(isPresent ? 'the examples' : 'the examples (../shared/reference is absent)', () => {
  let project: Project;

  beforeAll(async () => {
    project = new Project(files());
    await project.build();
  });

  describe.each([
    ['without a global pipe', 'fastify', ''],
    ['under a strict ValidationPipe', 'express', 'on'],
  ] as const)('%s', (_title, platform, pipe) => {
    const api = new Api();
    const user = { username: 'john_doe', email: 'john@example.com', password: 'Secure123!' };

    beforeAll(async () => {
      api.document = project.json('dist/openapi.json');
      api.server = await project.start(platform, { PIPE: pipe });
    });

    test('described properties', async () => {
      const { id, ...created } = await api.create('/users', { ...user, age: 30, internalNotes: 'x', adminNotes: 'y' });
      const { username, email } = user;
      expect(created).toEqual({
        username,
        email,
        age: 30,
        internalNotes: '',
        isActive: false,
        firstName: null,
        lastName: null,
      });
      expect((await api.get(`/users/${id}`, admin)).adminNotes).toBe('y');
      expect(
        await api.pluck(
          'id',
          '/users?limit=10&page=1&username[operator]=cont&username[value]=john&orderDirection=DESC',
        ),
      ).toEqual([id]);
      for (const fault of [
        { username: 'a b' },
        { age: 17 },
        { password: 'weak' },
        { firstName: 'Jo' },
        { email: 'a@blocked-domain.com' },
      ]) {
        expect(await api.status('POST', '/users', { ...user, age: 30, ...fault }), JSON.stringify(fault)).toBe(400);
      }
    });

    test('nested objects, arrays, discriminators and relations', async () => {
      const author = await api.create('/users', { ...user, age: 40 });
      const values = {
        address: { street: 'a', city: 'b', country: 'c' },
        tags: ['a'],
        phones: [{ number: '1' }],
        username: 'john',
        paymentMethod: { type: 'card', cardNumber: '4242', cvv: '123' },
        profile: { bio: 'Hi', socialLinks: { twitter: 'jo' } },
      };
      const body = { ...values, email: 'JO@example.com', author: author.id };
      const { phones: _, ...sent } = values;
      expect(await api.create('/customers', body)).toMatchObject({ ...sent, email: 'jo@example.com', author });
      for (const fault of [
        { address: { ...values.address, city: '' } },
        { tags: [] },
        { phones: [{ number: '' }] },
        { paymentMethod: { type: 'paypal', email: 'nope' } },
        { profile: { avatar: 'nope' } },
      ]) {
        await api.refused('POST', '/customers', { ...body, ...fault });
      }
      expect((await api.call('POST', '/customers', { ...body, username: 'jo' })).text).toContain(
        'Username is too short',
      );
    });

    test('custom DTOs', async () => {
      const member = await api.create('/members', { ...user, role: 'moderator' });
      const { username, email } = user;
      expect(member).toEqual({
        id: expect.any(String),
        username,
        email,
        role: 'moderator',
        fullName: '- -',
        createdAt: expect.any(String),
      });
      expect(await api.ok('PUT', `/members/${member.id}`, { username: 'other' })).toEqual({
        ...member,
        username: 'other',
      });
      expect(await api.status('POST', '/members', { ...user, role: 'king' })).toBe(400);
      expect(await api.status('PUT', `/members/${member.id}`, { username: 'x' })).toBe(400);
      expect(Object.keys((await api.get('/payers')).items[0]).sort()).toEqual(['createdAt', 'id', 'username']);
      expect(await api.status('POST', '/payers', { type: 'card', cardNumber: '4242' })).toBe(400);
      expect((await api.create('/payers', { type: 'card', cardNumber: '4242', cvv: '123' })).cvv).toBe('123');
      const normalized = await api.ok('PUT', `/payers/${member.id}`, {
        email: ' A@B.C ',
        username: ' a ',
        tags: 'x, y',
      });
      expect(normalized).toMatchObject({ email: 'a@b.c', username: 'a', tags: ['x', 'y'] });
    });

    test('subscribers', async () => {
      const { id, slug } = await api.create('/posts', { title: 'First Post', content: 'Some words' });
      expect(slug).toBe('first-post');
      expect(await api.status('POST', '/posts', { title: 'First Post' })).toBe(409);
      expect((await api.ok('PUT', `/posts/${id}`, { title: 'Second' })).lastModifiedAt).not.toBeNull();
      const computed = { version: 2, readingTimeMinutes: 1, summary: 'Some words' };
      expect(await api.get(`/posts/${id}`)).toMatchObject(computed);
      expect((await api.get('/posts')).items).toMatchObject([computed]);
      await api.ok('DELETE', `/posts/${id}`);
      for (const line of [
        `created post ${id} from 127.0.0.1`,
        'post_creation_failed',
        'post_list',
        'Attempting to delete',
      ]) {
        await expect.poll(() => api.server.log()).toContain(line);
      }
      expect(api.server.log()).not.toContain('can never fire');
    });
  });
});
