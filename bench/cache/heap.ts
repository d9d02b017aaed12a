export function heap(): number {
  gc!();
  gc!();
  return process.memoryUsage().heapUsed;
}
