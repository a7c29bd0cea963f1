// Nothing runs this file: the build fails unless it compiles.
import type {
  ApiServiceBase,
  TApiSubscriberFunctionBeforeCreateContext,
  TApiSubscriberRouteAfterGetListContext,
  TApiSubscriberRouteBeforeUpdateContext,
} from '@tsgonest/crud';
import { Like } from 'typeorm';
import type { Post } from './blog.js';

export async function hooks(
  create: TApiSubscriberFunctionBeforeCreateContext<Post>,
  update: TApiSubscriberRouteBeforeUpdateContext<Post>,
  list: TApiSubscriberRouteAfterGetListContext<Post>,
): Promise<void> {
  create.result.title = create.result.title?.toLowerCase();
  create.result.author = { id: 'a' };
  await create.DATA.repository.save(create.result);
  update.result.body.summary = update.result.body.title?.trim() ?? null;
  update.result.body.createdAt?.getTime();
  list.result.items[0].title.trim();
  // @ts-expect-error: the entity has no such property
  create.result.body;
  // @ts-expect-error: views is a number
  update.result.body.views = 'many';
}

export async function calls(service: ApiServiceBase<Post>): Promise<void> {
  await service.create({ title: 'Plain text', author: 'a key', tags: [{ name: 'a' }] });
  await service.update({ title: 'Plain text' }, { editor: { id: 'a' } });
  await service.getMany({ where: { title: Like('P%') }, order: { title: 'ASC' } });
  // @ts-expect-error: the entity has no such property
  await service.create({ heading: 'Plain text' });
}
