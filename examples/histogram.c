/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each function here is right by itself. The fault is in how they are put together. */

static int bucket_width(int low, int high, int buckets) {
  return (high - low) / buckets;
}

static int bucket_of(int sample, int low, int width) {
  return (sample - low) / width;
}

int percent_bucket(int percent) {
  return bucket_of(percent, 0, bucket_width(0, 100, 10));
}

int rating_bucket(int stars) {
  return bucket_of(stars, 1, bucket_width(1, 5, 10));
}
