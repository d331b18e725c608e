import { mount } from 'svelte';
import App from './App.svelte';
import { startUp } from './state/documents.ts';
import { listenForCommands } from './state/commands.ts';

listenForCommands();
void startUp();
mount(App, { target: document.body });
