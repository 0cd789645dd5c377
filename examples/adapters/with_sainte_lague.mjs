// sainte-lague (npm), for the rule divisor with --method sainte-lague --one-outcome. The library draws lots in a tie.
import { createInterface } from "node:readline";
import sainteLague from "sainte-lague";

for await (const line of createInterface({ input: process.stdin })) {
  const { id, seats, entries } = JSON.parse(line);
  try {
    const votes = Object.fromEntries(entries.map((entry) => [entry.party, Number(entry.votes)]));
    const found = sainteLague(votes, seats, { draw: true });
    console.log(JSON.stringify({ id, outcomes: [entries.map((entry) => found[entry.party])] }));
  } catch (error) {
    console.log(JSON.stringify({ id, error: String(error) }));
  }
}
