/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A kernel module with planted bugs. Each line that must have a finding names its CWE. */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

struct request {
  unsigned int slot, width;
};

static int slots[8];

static int ratio(int a, int b) {
  return a / b; /* CWE-369 */
}
static int shifted(int a, int n) {
  return a << n; /* CWE-1335 */
}
static int sum(int a, int b) {
  return a + b; /* CWE-190 */
}
static int slot(int i) {
  return slots[i]; /* CWE-119 */
}
static void *block(int size) {
  return kmalloc(size, GFP_KERNEL); /* CWE-195 */
}
static int width_of(const struct request *request) {
  return request->width; /* CWE-476 */
}

static long unchecked_copy(void __user *from) {
  struct request request;
  if (copy_from_user(&request, from, sizeof request))
    return -EFAULT;
  return slots[request.slot]; /* CWE-119 */
}

static long checked_copy(void __user *from) {
  struct request request;
  if (copy_from_user(&request, from, sizeof request))
    return -EFAULT;
  return request.slot < ARRAY_SIZE(slots) ? slots[request.slot] : -EINVAL;
}

static long unchecked_word(unsigned int __user *from) {
  unsigned int width;
  if (get_user(width, from))
    return -EFAULT;
  return 4096 / width; /* CWE-369 */
}

static long checked_word(unsigned int __user *from) {
  unsigned int width;
  if (get_user(width, from) || width == 0)
    return -EINVAL;
  return 4096 / width;
}

static long control(struct file *file, unsigned int command, unsigned long argument) {
  void __user *from = (void __user *)argument;
  switch (command) {
  case 0: return ratio(argument, 0);
  case 1: return shifted(argument, 40);
  case 2: return sum(INT_MAX, 1);
  case 3: return slot(8);
  case 4: return (long)block(-1);
  case 5: return width_of(NULL);
  case 6: return unchecked_copy(from);
  case 7: return checked_copy(from);
  case 8: return unchecked_word(from);
  case 9: return checked_word(from);
  default: return slots[0]++;
  }
}

static const struct file_operations operations = {.owner = THIS_MODULE, .unlocked_ioctl = control};
static struct miscdevice device = {.minor = MISC_DYNAMIC_MINOR, .name = "sample", .fops = &operations};
module_misc_device(device);
MODULE_LICENSE("GPL");
