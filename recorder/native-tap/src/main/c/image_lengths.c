/* How far into memory an image reaches under the pixel storage modes (OpenGL 4.6, sections 8.4.4
   and 8.7). The count ends with the last pixel: the last row and image have no padding. */
#include "context.h"
#include "lengths.h"

enum { CUBE_FACES = 6 };

struct pixel_store {
  enum feature rows, images;
  uint32_t alignment, row_length, image_height, skip_pixels, skip_rows, skip_images;
  uint32_t block_size, block_width, block_height, block_depth;
};

/* clang-format off */
#define PIXEL_STORE(D) {                                                      \
    FEATURE_##D##_ROWS, FEATURE_##D##_IMAGES,                                 \
    GL_##D##_ALIGNMENT, GL_##D##_ROW_LENGTH, GL_##D##_IMAGE_HEIGHT,           \
    GL_##D##_SKIP_PIXELS, GL_##D##_SKIP_ROWS, GL_##D##_SKIP_IMAGES,           \
    GL_##D##_COMPRESSED_BLOCK_SIZE, GL_##D##_COMPRESSED_BLOCK_WIDTH,          \
    GL_##D##_COMPRESSED_BLOCK_HEIGHT, GL_##D##_COMPRESSED_BLOCK_DEPTH}
/* clang-format on */

static const struct pixel_store unpack = PIXEL_STORE(UNPACK), pack = PIXEL_STORE(PACK);

struct extent {
  int dimensions, width, height, depth;
};

static int64_t divide_up(int64_t a, int64_t b) { return size_divide(size_add(a, b - 1), b); }

static int mode_or(enum feature feature, uint32_t pname, int otherwise) {
  int value = integer_if(feature, pname);
  return value > 0 ? value : otherwise;
}

static bool is_empty(struct extent size) {
  return size.width <= 0 || size.height <= 0 || size.depth <= 0;
}

int64_t length_pixel(int format, int type) {
  int components = lookup_components(format), packed = lookup_packed(type);
  return components && packed ? packed : components * lookup_bytes(type);
}

static int64_t image_bytes(const struct pixel_store *store, int format, int type,
                           struct extent size) {
  int64_t bits = type == GL_BITMAP ? lookup_components(format) : 8 * length_pixel(format, type);
  if (bits == 0 || is_empty(size) || !can_ask()) return 0;
  int64_t alignment = greater(1, integer(store->alignment));
  int64_t row =
      divide_up(size_multiply(mode_or(store->rows, store->row_length, size.width), bits), 8);
  int64_t row_stride = size_multiply(divide_up(row, alignment), alignment);
  int64_t last_row = (int64_t)integer_if(store->rows, store->skip_rows) + size.height - 1;
  if (size.dimensions == 3) {
    int64_t last_image = (int64_t)integer_if(store->images, store->skip_images) + size.depth - 1;
    int image_rows = mode_or(store->images, store->image_height, size.height);
    last_row = size_add(last_row, size_multiply(last_image, image_rows));
  }
  int64_t last_pixels = (int64_t)integer_if(store->rows, store->skip_pixels) + size.width;
  return size_add(size_multiply(last_row, row_stride),
                  divide_up(size_multiply(last_pixels, bits), 8));
}

/* The storage modes apply to a compressed image only once its block size has been given. */
static int64_t compressed_bytes(const struct pixel_store *store, int64_t image_size,
                                struct extent size) {
  int block = integer_if(FEATURE_COMPRESSED_BLOCKS, store->block_size);
  if (block <= 0 || image_size <= 0 || is_empty(size)) return image_size;
  int across = integer(store->block_width), down = integer(store->block_height);
  int deep = integer(store->block_depth);
  if (across <= 0) return image_size;
  int64_t row = size_multiply(divide_up(size.width, across), block);
  bool has_rows = size.dimensions > 1 && down > 0;
  /* Without a block height, the image's own size tells how many rows of blocks it has. */
  int64_t rows =
      has_rows ? divide_up(size.height, down) : greater(1, image_size / row / size.depth);
  int64_t last_row = (has_rows ? integer(store->skip_rows) / down : 0) + rows - 1;
  if (size.dimensions == 3) {
    int64_t images =
        deep > 0 ? integer(store->skip_images) / deep + divide_up(size.depth, deep) : size.depth;
    int height = mode_or(store->images, store->image_height, size.height);
    last_row =
        size_add(last_row, size_multiply(images - 1, has_rows ? divide_up(height, down) : rows));
  }
  int64_t row_blocks = divide_up(mode_or(store->rows, store->row_length, size.width), across);
  int64_t last_row_bytes =
      size_add(size_multiply(integer(store->skip_pixels) / across, block), row);
  return greater(image_size, size_add(size_multiply(last_row, size_multiply(row_blocks, block)),
                                      last_row_bytes));
}

int64_t length_unpack(int dimensions, int format, int type, int width, int height, int depth) {
  return image_bytes(&unpack, format, type, (struct extent){dimensions, width, height, depth});
}

int64_t length_pack(int dimensions, int format, int type, int width, int height, int depth) {
  return image_bytes(&pack, format, type, (struct extent){dimensions, width, height, depth});
}

int64_t length_blocks(int dimensions, int64_t image_size, int width, int height, int depth) {
  return compressed_bytes(&unpack, image_size, (struct extent){dimensions, width, height, depth});
}

/* The ways in which a command names one image of a texture. */
enum naming { BOUND, NAME, NAME_AND_TARGET, UNIT_AND_TARGET };

struct texture_level {
  enum naming naming;
  uint32_t object, target;
  int level;
};

static bool texture_exists(enum naming naming, uint32_t object) {
  switch (naming) {
    case BOUND:
      return true;
    case NAME:
      return has(FEATURE_DIRECT_ACCESS) && DRIVER(glIsTexture)(object);
    case NAME_AND_TARGET:
      return has(FEATURE_DIRECT_ACCESS_EXT) && (object == 0 || DRIVER(glIsTexture)(object));
    default:
      return has(FEATURE_DIRECT_ACCESS_EXT) &&
             object - GL_TEXTURE0 < (uint32_t)integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);
  }
}

static int level_parameter(struct texture_level image, uint32_t pname) {
  switch (image.naming) {
    case BOUND:
      return ASK(glGetTexLevelParameteriv, image.target, image.level, pname);
    case NAME:
      return ASK(glGetTextureLevelParameteriv, image.object, image.level, pname);
    case NAME_AND_TARGET:
      return ASK(glGetTextureLevelParameterivEXT, image.object, image.target, image.level, pname);
    default:
      return ASK(glGetMultiTexLevelParameterivEXT, image.object, image.target, image.level, pname);
  }
}

/* 0 for a target whose images cannot be read. */
static int largest_size(struct texture_level image) {
  switch (image.target) {
    case GL_TEXTURE_1D:
    case GL_TEXTURE_2D:
      return integer(GL_MAX_TEXTURE_SIZE);
    case GL_TEXTURE_3D:
      return integer_if(FEATURE_PACK_IMAGES, GL_MAX_3D_TEXTURE_SIZE);
    case GL_TEXTURE_1D_ARRAY:
    case GL_TEXTURE_2D_ARRAY:
      return integer_if(FEATURE_ARRAY_TEXTURES, GL_MAX_TEXTURE_SIZE);
    case GL_TEXTURE_RECTANGLE:
      return has(FEATURE_RECTANGLE_TEXTURES);
    case GL_TEXTURE_CUBE_MAP_ARRAY:
      return integer_if(FEATURE_CUBE_ARRAY_TEXTURES, GL_MAX_CUBE_MAP_TEXTURE_SIZE);
    default: {
      /* A whole cube map can be read only by name, and a single face only by target. */
      bool is_cube = image.naming == NAME
                         ? image.target == GL_TEXTURE_CUBE_MAP
                         : image.target - GL_TEXTURE_CUBE_MAP_POSITIVE_X < CUBE_FACES;
      return is_cube ? integer_if(FEATURE_CUBE_TEXTURES, GL_MAX_CUBE_MAP_TEXTURE_SIZE) : 0;
    }
  }
}

static struct extent level_extent(struct texture_level image) {
  struct extent size = {image.target == GL_TEXTURE_1D ? 1 : 2,
                        level_parameter(image, GL_TEXTURE_WIDTH),
                        level_parameter(image, GL_TEXTURE_HEIGHT), 1};
  bool is_cube = image.target == GL_TEXTURE_CUBE_MAP;
  if (is_cube || image.target == GL_TEXTURE_3D || image.target == GL_TEXTURE_2D_ARRAY ||
      image.target == GL_TEXTURE_CUBE_MAP_ARRAY) {
    size.dimensions = 3;
    size.depth = is_cube ? CUBE_FACES : level_parameter(image, GL_TEXTURE_DEPTH);
  }
  return size;
}

/* Mesa tells a texture's target only in a core profile, and elsewhere raises an error. There, the
   target that makes the image largest stands in. */
static uint32_t target_of(struct texture_level image) {
  if (!has(FEATURE_FIXED_FUNCTION)) {
    return (uint32_t)ASK(glGetTextureParameteriv, image.object, GL_TEXTURE_TARGET);
  }
  if (integer(GL_MAX_TEXTURE_SIZE) >> image.level == 0) return GL_NONE;
  bool may_be_cube =
      level_parameter(image, GL_TEXTURE_WIDTH) == level_parameter(image, GL_TEXTURE_HEIGHT) &&
      level_parameter(image, GL_TEXTURE_DEPTH) == 1;
  return may_be_cube ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D_ARRAY;
}

int64_t length_level(int naming, int object, int target, int level, int format, int type) {
  struct texture_level image = {(enum naming)naming, (uint32_t)object, (uint32_t)target, level};
  if (!has(FEATURE_DESKTOP) || !texture_exists(image.naming, image.object)) return 0;
  if (level < 0 || level > 30) return 0;
  if (image.naming == NAME) image.target = target_of(image);
  if (largest_size(image) >> level == 0) return 0;
  struct extent size = level_extent(image);
  if (type != 0) return image_bytes(&pack, format, type, size);
  if (!has(FEATURE_COMPRESSED_TEXTURES) || !level_parameter(image, GL_TEXTURE_COMPRESSED)) return 0;
  int faces = image.target == GL_TEXTURE_CUBE_MAP ? CUBE_FACES : 1;
  return compressed_bytes(
      &pack, size_multiply(level_parameter(image, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), faces), size);
}
