// Issues numbers until it is killed, and shows each one as the command line does: only once it is committed.
import { writeSync } from 'node:fs';
import { verify } from 'labelproof';
import { openRegister } from 'labelproof/register';

const [address, first, rounds] = process.argv.slice(2);
const register = await openRegister(address);
for (let round = 0; round < Number(rounds); round++) {
  for (const { value } of await register.issue(verify(first), 1 + ((7 * round) % 30))) writeSync(1, `${value}\n`);
}
await register.close();
