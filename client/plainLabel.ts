/** Keeps `$(name)` in a user's text from turning into an icon. */
export function plain(text: string): string {
  return text.replaceAll("$(", "\\$(");
}
