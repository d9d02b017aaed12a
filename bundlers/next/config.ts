// The parts of Next's config that we read or write. Next's own types differ between the versions we serve.

export interface WebpackConfig {
  cache?: boolean | { type?: string; version?: string };
  module: { rules: unknown[] };
}

export interface WebpackContext {
  /** The config after Next and every wrapper have had their turn. */
  config: NextConfig;
  defaultLoaders: { babel: { loader?: string } };
}

export interface TurbopackConfig {
  rules?: Record<string, unknown>;
  conditions?: Record<string, unknown>;
}

export interface NextConfig {
  webpack?: ((config: WebpackConfig, context: WebpackContext) => WebpackConfig) | null;
  turbopack?: TurbopackConfig;
  transpilePackages?: string[];
  experimental?: {
    swcPlugins?: unknown[];
    webpackBuildWorker?: boolean;
    /** What `turbopack` was called before Next 15.3. */
    turbo?: TurbopackConfig;
  };
}
