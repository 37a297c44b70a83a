import kernelBase64 from './kernel/index.ts?assemblyscript';

type Address = number;

/** What `kernel/index.ts` exports. */
interface KernelExports {
  memory: WebAssembly.Memory;
  allocate(bytes: number): Address;
  buildScene(surfaces: Address, count: number, triangles: Address, total: number, reachM: number): void;
  buildPatches(cellCount: number): void;
  newDistribution(data: Address, cCount: number, gammaCount: number, smoothness: number): Address;
  newDirections(count: number): Address;
  useSource(distribution: Address, emitters: Address, count: number): void;
  useBlockers(data: Address, count: number): void;
  usePieceAngle(angleRad: number): void;
  liftProbes(probes: Address, count: number): void;
  shine(probes: Address, count: number, lux: Address): void;
  shineAt(x: number, y: number, z: number, normalX: number, normalY: number, normalZ: number): number;
  tracePhotons(rays: number): number;
  recordsAddress(): Address;
  vplAddress(): Address;
  vplBytes: { value: number };
  addRecords(data: Address, count: number, red: number, green: number, blue: number): void;
  clearExitance(): void;
  clearRecords(data: Address, count: number): void;
  look(probes: Address, count: number, directions: Address, rays: number, sights: Address): void;
  gather(sights: Address, count: number, rays: number, light: Address): void;
  addVpls(
    vpls: Address,
    probes: Address,
    count: number,
    light: Address,
    shadowShare: number,
    ...weight: number[]
  ): void;
  markBuried(probes: Address, count: number, directions: Address, rays: number, marks: Address): void;
  useApertures(data: Address, count: number, facadeReflectance: number): void;
  useSky(luminances: Address, ...sun: number[]): void;
  useSkylightEffort(halvings: number, pieceRad: number): void;
  findEntries(count: number, forSun: boolean): void;
  traceDaylight(rays: number, panesMirror: boolean): number;
  addSkylight(probes: Address, count: number, marks: Address, light: Address, ...weight: number[]): void;
  addCoefficients(probes: Address, count: number, marks: Address, patches: Address, rows: Address, width: number): void;
  shineSuns(probes: Address, count: number, suns: Address, sunCount: number, lux: Address): void;
  addProducts(rows: Address, count: number, columns: Address, columnCount: number, width: number, sums: Address): void;
}

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  const text = atob(kernelBase64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

/** One instance of the kernel, and the ways in and out of its memory. */
export class Kernel {
  readonly run = new WebAssembly.Instance((compiled ??= compile())).exports as unknown as KernelExports;
  private readonly buffers = new Map<string, { address: Address; bytes: number }>();

  /** Room that is used again whenever the same name is asked for, as the kernel never frees memory. */
  buffer(name: string, bytes: number): Address {
    let buffer = this.buffers.get(name);
    if (!buffer || buffer.bytes < bytes) {
      const size = Math.max(bytes, 2 * (buffer?.bytes ?? 0));
      this.buffers.set(name, (buffer = { address: this.run.allocate(size), bytes: size }));
    }
    return buffer.address;
  }

  put(name: string, data: Float32Array | Int32Array | Uint8Array): Address {
    const address = this.buffer(name, data.byteLength);
    this.bytes(address, data.byteLength).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
    return address;
  }

  /** A view, valid until the kernel next allocates. */
  floats(address: Address, count: number): Float32Array {
    return new Float32Array(this.run.memory.buffer, address, count);
  }

  /** A view, valid until the kernel next allocates. */
  bytes(address: Address, count: number): Uint8Array {
    return new Uint8Array(this.run.memory.buffer, address, count);
  }
}
