import { execFileSync } from 'node:child_process';

export interface Member {
  pid: number;
  kilobytes: number;
  command: string;
}

/** The live processes of a group, which it keeps even when their parent has died. */
export function groupOf(leader: number): Member[] {
  return execFileSync('ps', ['-A', '-ww', '-o', 'pgid=,pid=,rss=,stat=,args='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([group, , , state]) => Number(group) === leader && !state?.startsWith('Z'))
    .map(([, pid, size, , ...words]) => ({ pid: Number(pid), kilobytes: Number(size), command: words.join(' ') }));
}
