import { expose } from 'comlink';
import { LaneWork } from '../../solver/lane.ts';

expose(new LaneWork());
