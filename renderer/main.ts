import '@fontsource-variable/inter/wght.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import WorkbenchApp from './shell/WorkbenchApp.vue';
import './theme/base.css';

createApp(WorkbenchApp).use(createPinia()).mount('#app');
