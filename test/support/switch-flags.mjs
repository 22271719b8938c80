// Sets one list of V8 flags and then the other, over and over, while V8 optimises new functions in the background.
import { setFlagsFromString } from 'node:v8';

const lists = JSON.parse(process.argv[2]);
for (let round = 0; round < 100; round++) {
  // From small to middling, so that whether it is inlined depends on the flags.
  const steps = `x = (x * 3 + ${round}) % 1009;`.repeat(3 + (round % 8));
  const hot = new Function(`
    function first(x) { ${steps} return x; }
    function second(x) { ${steps} return x + 1; }
    return (x) => { for (let i = 0; i < 3; i++) x = first(x) + second(x); return x; };
  `)();
  for (let turn = 0; turn < 40; turn++) {
    setFlagsFromString(lists[turn % 2].join(' '));
    for (let x = 0; x < 100; x++) hot(x);
  }
}
