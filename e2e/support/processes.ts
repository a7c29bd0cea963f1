import { execFileSync } from 'node:child_process';

interface Process {
  pid: number;
  parent: number;
  group: number;
  kilobytes: number;
  command: string;
}

/** Leaves out processes that have ended and only wait to be collected. */
function liveProcesses(): Process[] {
  return execFileSync('ps', ['-A', '-ww', '-o', 'stat=,pid=,ppid=,pgid=,rss=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([state]) => !state?.startsWith('Z'))
    .map(([, pid, parent, group, size, ...words]) => ({
      pid: Number(pid),
      parent: Number(parent),
      group: Number(group),
      kilobytes: Number(size),
      command: words.join(' '),
    }));
}

export function stillRunning(pids: number[]): number[] {
  return liveProcesses().flatMap(({ pid }) => (pids.includes(pid) ? pid : []));
}

/** The live processes of a group, which it keeps even when their parent has died. */
export function groupOf(leader: number): Process[] {
  return liveProcesses().filter(({ group }) => group === leader);
}

/** A process and all below it. */
export function familyOf(root: number, processes = liveProcesses()): number[] {
  return [root, ...processes.flatMap(({ pid, parent }) => (parent === root ? familyOf(pid, processes) : []))];
}
