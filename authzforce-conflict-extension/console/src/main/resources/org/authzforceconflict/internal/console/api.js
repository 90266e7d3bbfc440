// Talks to the JSON API.

// The link that "conflicts serve" prints has a token. It is kept for this tab, and out of the address bar.
export function takeToken() {
  if (!location.hash.startsWith('#token=')) return;
  sessionStorage.setItem('token', location.hash.slice('#token='.length));
  history.replaceState(null, '', '#/conflicts');
}

async function send(route, query, options = {}) {
  const token = sessionStorage.getItem('token');
  // An address with a password in it is no base for fetch.
  const url = new URL(`api/${route}?${new URLSearchParams(query)}`, location.origin + location.pathname);
  const headers = {...options.headers, ...(token && {Authorization: `Bearer ${token}`})};
  const response = await fetch(url, {...options, headers}).catch(() => {
    throw new Error('the server does not answer');
  });
  if (response.ok) return response;
  const {error} = await response.json().catch(() => ({error: `the server answered ${response.status}`}));
  throw Object.assign(new Error(error), {status: response.status});
}

export const get = async (route, query = {}) => (await send(route, query)).json();

export const post = async (route, body) =>
  (
    await send(route, {}, {method: 'POST', headers: {'Content-Type': 'application/json'}, body: JSON.stringify(body)})
  ).json();

export async function download(route, query, name) {
  const href = URL.createObjectURL(await (await send(route, query)).blob());
  Object.assign(document.createElement('a'), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
