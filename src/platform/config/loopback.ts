import { isIPv4 } from 'node:net';

/** Whether a host name or address, with or without IPv6 brackets, can only mean this machine. */
export function isLoopback(host: string): boolean {
  const name = host.toLowerCase();
  if (name === 'localhost' || name.endsWith('.localhost') || name === '::1' || name === '[::1]') return true;
  return name.startsWith('127.') && isIPv4(name);
}
