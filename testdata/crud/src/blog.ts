import { Controller } from '@nestjs/common';
import {
  ApiController,
  ApiPropertyDescribe,
  EApiPropertyDescribeType,
  EApiPropertyStringType,
  EApiRouteType,
} from '@tsgonest/crud';
import type { MinLength, Trim } from '@tsgonest/types';
import { Exclude, Transform } from 'class-transformer';
import {
  Column,
  CreateDateColumn,
  DeleteDateColumn,
  Entity,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  type Relation,
  UpdateDateColumn,
  VersionColumn,
} from 'typeorm';
import { AdminGuard, serviceFor } from './support.js';

abstract class Stamped {
  @CreateDateColumn() createdAt: Date;
  @UpdateDateColumn() updatedAt: Date;
}

@Entity()
export class Author {
  @PrimaryGeneratedColumn('uuid') id: string;

  @Column({ unique: true })
  @ApiPropertyDescribe({ type: EApiPropertyDescribeType.STRING, format: EApiPropertyStringType.EMAIL })
  @Transform(({ value }) => value.toLowerCase())
  email: string;

  @Column({ nullable: true })
  name: string;

  @Column({ default: 'secret' })
  @ApiPropertyDescribe({ format: EApiPropertyStringType.PASSWORD })
  password: string;

  @Column({ select: false, default: 'secret' })
  token: string;

  @Column({ default: 'secret' })
  @Exclude()
  recovery: string;

  @Column({ default: 'secret' })
  @ApiPropertyDescribe({ dto: { response: { isExposed: false } } })
  pin: string;

  @Column({ default: 100 })
  @ApiPropertyDescribe({ dto: { guard: { responseGuards: [AdminGuard] } } })
  salary: number;
}

@Entity()
export class Tag {
  @PrimaryColumn({ length: 20 }) name: string;
  @Column({ default: 'grey' }) colour: string;
}

export enum Status {
  Draft = 'draft',
  Live = 'live',
}

@Entity()
export class Post extends Stamped {
  @PrimaryGeneratedColumn() id: number;

  /** Shown in lists. */
  @Column('varchar', { length: 20 })
  title: string & Trim & MinLength<3>;

  @Column({ type: 'simple-enum', enum: Status, default: Status.Draft })
  status: Status;

  @Column({ default: 0 }) views: number;
  @Column('text', { nullable: true }) summary: string | null;
  @Column({ update: false, default: 'web' }) origin: string;
  @VersionColumn() version: number;
  @DeleteDateColumn() deletedAt: Date;

  @ManyToOne(() => Author, { nullable: false }) author: Relation<Author>;
  @Column() authorId: string;
  @ManyToOne(() => Author) editor: Relation<Author>;
  @ManyToMany(() => Tag) @JoinTable() tags: Tag[];
  @OneToMany(
    () => Comment,
    (comment) => comment.post,
  )
  comments: Comment[];
}

@Entity()
export class Comment {
  @PrimaryGeneratedColumn() id: number;
  @Column() text: string;
  @ManyToOne(
    () => Post,
    (post) => post.comments,
    { nullable: false },
  )
  post: Relation<Post>;

  @ManyToOne(() => Author)
  @ApiPropertyDescribe({ type: EApiPropertyDescribeType.RELATION, dto: { response: { relations: ['writer'] } } })
  writer: Relation<Author>;
}

class AuthorService extends serviceFor(Author) {}
class TagService extends serviceFor(Tag) {}
class PostService extends serviceFor(Post) {}
class CommentService extends serviceFor(Comment) {}

@Controller('authors')
@ApiController({ entity: Author })
export class AuthorController {
  constructor(public service: AuthorService) {}
}

@ApiController({ entity: Tag, routes: { [EApiRouteType.GET_LIST]: { defaultLimit: 2, maxLimit: 3 } } })
export class TagController {
  constructor(public service: TagService) {}
}

@Controller('posts')
@ApiController({ entity: Post })
export class PostController {
  constructor(public service: PostService) {}
}

const relations = ['author', 'tags', 'comments.writer'];

@ApiController({
  entity: Post,
  path: 'full-posts',
  routes: { get: { relations }, getList: { relations }, create: { relations } },
})
export class FullPostController {
  constructor(public service: PostService) {}
}

@Controller('comments')
@ApiController({ entity: Comment })
export class CommentController {
  constructor(public service: CommentService) {}
}

export const blog = {
  entities: [Author, Tag, Post, Comment],
  controllers: [AuthorController, TagController, PostController, FullPostController, CommentController],
  providers: [AuthorService, TagService, PostService, CommentService],
};
