package dev.gltape.internal.library;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "llvmpipe (LLVM 15.0.6, 256 bits) | llvmpipe",
        "zink (llvmpipe (LLVM 15.0.6, 256 bits)) | zink-llvmpipe",
        "zink Vulkan 1.3(llvmpipe (LLVM 19.1.7, 256 bits) (MESA_LLVMPIPE)) | zink-llvmpipe",
        "NVIDIA GeForce RTX 3060/PCIe/SSE2 | nvidia-geforce-rtx-3060",
        "Mesa Intel(R) UHD Graphics 620 (KBL GT2) | mesa-intel-uhd-graphics-620",
        "../../etc | unnamed"
      })
  void aRendererKeepsItsKeyAcrossDriverVersions(String renderer, String key) {
    assertThat(Device.keyOfRenderer(renderer)).isEqualTo(key);
  }
}
