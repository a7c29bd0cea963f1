import { createClient } from '@tsgonest/client';
import axios from 'axios';

createClient<{ '/ping': { GET: { res: string } } }>(axios.create()).get('/ping');
