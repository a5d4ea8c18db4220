/** The last few costly things that were made. A key holds everything that its thing depends on. */
export class Recent<Thing = unknown> {
  readonly #things = new Map<string, Thing>();

  constructor(private readonly most: number) {}

  get all(): Thing[] {
    return [...this.#things.values()];
  }

  has = (key: unknown[]): boolean => this.#things.has(JSON.stringify(key));

  remember = async <Own extends Thing>(
    key: unknown[],
    make: () => Own | Promise<Own>,
  ): Promise<Own> => {
    const text = JSON.stringify(key);
    const thing = this.#things.has(text) ? (this.#things.get(text) as Own) : await make();
    this.#things.delete(text);
    this.#things.set(text, thing);
    for (const old of [...this.#things.keys()].slice(0, -this.most)) this.#things.delete(old);
    return thing;
  };
}
