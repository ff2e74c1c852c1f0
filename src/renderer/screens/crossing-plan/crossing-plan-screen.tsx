export { default } from '../field/field-screen.tsx';
