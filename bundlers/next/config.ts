// The parts of Next's config that we read or write. Next's own types differ between the versions we serve.

export type ExternalsFunction = (data: { context: string; request: string }, callback: unknown) => unknown;

export interface WebpackConfig {
  cache?: boolean | { type?: string; version?: string };
  externals?: unknown;
  module: { rules: unknown[] };
  plugins?: unknown[];
  resolve: { alias?: object };
}

export interface WebpackContext {
  /** The config after Next and every wrapper have had their turn. */
  config: NextConfig;
  dev?: boolean;
  isServer?: boolean;
  defaultLoaders: { babel: { loader?: string } };
}

export interface TurbopackConfig {
  rules?: Record<string, unknown>;
  conditions?: Record<string, unknown>;
  resolveAlias?: Record<string, unknown>;
}

export interface NextConfig {
  webpack?: ((config: WebpackConfig, context: WebpackContext) => WebpackConfig) | null;
  compiler?: { runAfterProductionCompile?(build: { distDir: string }): Promise<void> };
  turbopack?: TurbopackConfig;
  transpilePackages?: string[];
  serverExternalPackages?: string[];
  experimental?: {
    swcPlugins?: unknown[];
    webpackBuildWorker?: boolean;
    /** What `turbopack` was called before Next 15.3. */
    turbo?: TurbopackConfig;
  };
}
