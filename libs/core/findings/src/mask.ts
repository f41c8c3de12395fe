/** A social security or tax number with all but its last four characters hidden; all of it, if it is short. */
export function maskNumber(value: string): string {
  const text = value.trim();
  return text.length < 9 ? maskWhole(text) : '*'.repeat(text.length - 4) + text.slice(-4);
}

/** A birth date or password with every character hidden. */
export function maskWhole(value: string): string {
  return value.replace(/\S/g, '*');
}
