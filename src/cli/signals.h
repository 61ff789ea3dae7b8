/* Ending at a signal, whatever the job is busy with. */
#ifndef HG_CLI_SIGNALS_H
#define HG_CLI_SIGNALS_H

/* From now on Ctrl-C, SIGTERM and a hangup remove unfinished output, and end the process by that
 * signal, so that a calling script stops too. */
void signals_watch(void);

#endif
