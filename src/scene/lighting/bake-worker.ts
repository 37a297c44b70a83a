import { expose } from 'comlink';
import { Oven } from '../../solver/bake/oven.ts';

expose(new Oven());
