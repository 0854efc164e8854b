export { DamagedInput, peek } from './chunks';
