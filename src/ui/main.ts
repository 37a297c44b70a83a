import '@fontsource-variable/inter/wght.css';
import { mount } from 'svelte';
import { pageStatus } from '../workspace/status.ts';
import './tokens.css';
import './base.css';
import App from './App.svelte';

pageStatus.subscribe((status) => (document.documentElement.dataset.luxwalk = status));
mount(App, { target: document.body });
