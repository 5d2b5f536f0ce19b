#pragma once

/* Records the current context's state and picture, and leaves no mark on either. */
void checkpoint_take(void);
