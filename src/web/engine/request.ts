/** A file that the user brought. */
export interface Upload {
  readonly name: string;
  readonly content: string | Blob;
  /** Tells one Blob from another, since a Blob loses its identity on its way to the worker. */
  readonly stamp?: string;
}

/** A call of the API. The browser answers it itself, and the page also shows it as a curl command. */
export interface ApiRequest {
  readonly path: string;
  /** Empty and missing values are left out. */
  readonly params?: Params;
  readonly file?: Upload;
}

export type Params = Readonly<Record<string, string | undefined>>;

export function givenParams(params: Params = {}): [name: string, value: string][] {
  return Object.entries(params).filter((entry): entry is [string, string] => Boolean(entry[1]));
}

export function withParams(request: ApiRequest, params: Params): ApiRequest {
  return { ...request, params: { ...request.params, ...params } };
}
