const Shared = { TOO_LONG: 'TOO_LONG', TOO_SHORT: 'TOO_SHORT' } as const;
const Queue = ['RESERVED'] as const;

/** @tsgonest messages loans */
export const LoanMessages = ['OVERDUE', ...Queue, ...Object.values(Shared)] as const;

/** @tsgonest messages */
export const DeskMessages = { CLOSED: 503, 'say "shh" */': 'Quiet', ...Shared } as const;
