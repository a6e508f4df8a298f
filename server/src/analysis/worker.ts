import { QUESTIONS } from './questions';
import { serve } from './workers/serve';

serve(QUESTIONS);
