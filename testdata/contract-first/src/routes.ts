import { defineRoutes } from '@tsgonest/runtime';
import type { Int, MinLength } from '@tsgonest/types';

export interface Note {
  id: number;
  text: string;
}

export type Routes = {
  'GET /notes': { query: { text: string & MinLength<2> }; response: Note[] };
  'POST /notes/:id': {
    params: { id: number & Int };
    headers: { 'x-author': string };
    body: { text: string };
    response: Note;
  };
  'DELETE /notes/:id': { params: { id: number }; response: undefined };
  'GET /drafts': { query: { text: string & MinLength<2> }; response: Note };
  'PUT /drafts/:id': { params: { id: number & Int }; body: { text: string }; response: Note };
  'GET /count': { response: { count: number } };
};

export const { ApplyRoute, route } = defineRoutes<Routes>();
