export const JOB_STATES = ["queued", "running", "done", "failed", "cancelled"] as const;
