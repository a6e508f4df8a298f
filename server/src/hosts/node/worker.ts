import { QUESTIONS } from '../../analysis/questions';
import { serve } from './serve';

serve(QUESTIONS);
