/* Preloaded, this makes ALSA list a card for each one in the tree at FAKE_SYSFS, stereo unless it holds "mono". */
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int snd_card_next(int *card) {
  char path[4096];
  while (++*card < 8) {
    snprintf(path, sizeof path, "%s/class/sound/card%d", getenv("FAKE_SYSFS"), *card);
    if (access(path, F_OK) == 0) return 0;
  }
  *card = -1;
  return 0;
}

int snd_ctl_open(void **control, const char *name, int mode) { *control = control; return 0; }
int snd_ctl_close(void *control) { return 0; }
int snd_ctl_card_info(void *control, void *info) { return 0; }
int snd_ctl_pcm_info(void *control, void *info) { return 0; }
int snd_ctl_pcm_next_device(void *control, int *device) { *device = *device < 0 ? 0 : -1; return 0; }

static int channels_of_card(void) {
  char path[4096];
  snprintf(path, sizeof path, "%s/mono", getenv("FAKE_SYSFS"));
  return access(path, F_OK) == 0 ? 1 : 2;
}

int snd_pcm_hw_params_get_channels_max(const void *parameters, unsigned *most) {
  *most = channels_of_card();
  return 0;
}

int snd_pcm_hw_params_set_channels(void *pcm, void *parameters, unsigned channels) {
  int (*real)(void *, void *, unsigned) = dlsym(dlopen("libasound.so.2", RTLD_LAZY), __func__);
  return (int) channels == channels_of_card() ? real(pcm, parameters, channels) : -EINVAL;
}
