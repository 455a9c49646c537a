/** What is a mistake on mainline, and meant in a tree for a vendor's kernel. */
import type { VendorKernel } from "./vendorKernel";

/**
 * Whether the thermal core may be the vendor's own: it serves several zones from one sensor, makes zones with no sensor,
 * and leaves trips to governors in user space. Rockchip adds drivers, but keeps mainline's core.
 */
export function hasOwnThermalCore(vendorKernel: VendorKernel | undefined): boolean {
  return vendorKernel !== undefined && vendorKernel.vendor !== "Rockchip";
}
