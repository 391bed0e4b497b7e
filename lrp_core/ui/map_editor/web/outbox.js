// Commands on their way to the server. Streamlit keeps only the latest message, so each repeats all unanswered ones.

export class Outbox {
  waiting = [];

  constructor(done) {
    this.lastNumber = done;
  }

  add(command, afterwards) {
    this.waiting.push({ number: ++this.lastNumber, command, afterwards });
  }

  get commands() {
    return this.waiting.map(({ number, command }) => [number, command]);
  }

  // Forget what the server has carried out, and return it with its answers.
  settle({ done, answers }) {
    const settled = this.waiting.filter(({ number }) => number <= done);
    this.waiting = this.waiting.slice(settled.length);
    return settled.map((sent) => ({ lines: [], ...sent, ...answers.find(({ number }) => number === sent.number) }));
  }
}
