// Signing up and in, and looking after an account.

import type { ComponentChildren } from "preact";
import { changePassword, deleteAccount, signIn, signOut, signUp } from "../api.generated";
import { myName } from "../preferences";
import { profilePath } from "../routes";
import { account } from "../session";
import { Button } from "../ui/buttons";
import { Failure } from "../ui/Failure";
import { Form } from "../ui/fields";
import { toast } from "../ui/toast";
import { useRequest } from "../ui/useRequest";
import { Site } from "./Site";

type Password = "current-password" | "new-password";
type Fields = (name: string) => string;

export function Account() {
  const name = account.value;
  const enter = (how: typeof signIn) => async (field: Fields) => {
    account.value = (
      await how({ name: field("name").trim(), password: field("password") })
    ).account;
    myName.value = account.value ?? myName.value;
  };
  return (
    <Site title={name ?? "Sign in"}>
      <div class="intro">
        <h1>{name ?? "Your account"}</h1>
        {name ? (
          <Shortcuts name={name} />
        ) : (
          <p class="quiet">
            You need one only to rate levels and to have a profile. It keeps all that you have made
            in this browser.
          </p>
        )}
      </div>
      {name === null && (
        <div class="charts">
          <AccountForm title="Sign in" submit={enter(signIn)}>
            <Field name="name" label="Name" />
            <Field name="password" label="Password" kind="current-password" />
          </AccountForm>
          <AccountForm title="Sign up" submit={enter(signUp)}>
            <Field name="name" label="Name" />
            <Field name="password" label="Password, of 8 characters or more" kind="new-password" />
          </AccountForm>
        </div>
      )}
      {name && (
        <div class="charts">
          <AccountForm
            title="Change the password"
            submit={async (field) => {
              await changePassword({ password: field("password"), new_password: field("new") });
              toast({ text: "The password is changed, and your other browsers are signed out." });
            }}
          >
            <Field name="password" label="Present password" kind="current-password" />
            <Field name="new" label="New password" kind="new-password" />
          </AccountForm>
          <AccountForm
            title="Delete the account"
            danger
            submit={async (field) => {
              await deleteAccount({ password: field("password") });
              account.value = null;
            }}
          >
            <p class="quiet">
              Your levels stay in the archive under your name. Withdraw them first if they should
              go.
            </p>
            <Field name="password" label="Password" kind="current-password" />
          </AccountForm>
        </div>
      )}
    </Site>
  );
}

function Shortcuts({ name }: { name: string }) {
  const { error, run } = useRequest();
  const leave = async () => {
    await signOut();
    account.value = null;
  };
  return (
    <div class="row">
      <a class="button primary" href={profilePath(name)}>
        Your profile
      </a>
      <a class="button" href="/archive/rate">
        Rate levels
      </a>
      <Button onClick={() => run(leave)}>Sign out</Button>
      <Failure error={error} />
    </div>
  );
}

function AccountForm(props: {
  title: string;
  danger?: boolean;
  submit: (field: Fields) => Promise<void>;
  children: ComponentChildren;
}) {
  const { busy, error, run } = useRequest();
  const submit = async (form: HTMLFormElement) => {
    const data = new FormData(form);
    await props.submit((name) => String(data.get(name)));
    form.reset();
  };
  return (
    <Form
      class="chart island"
      aria-label={props.title}
      onSubmit={(form) => run(() => submit(form))}
    >
      <h2>{props.title}</h2>
      {props.children}
      <Failure error={error} />
      <Button type="submit" class={props.danger ? "danger" : "primary"} disabled={busy}>
        {props.title}
      </Button>
    </Form>
  );
}

function Field({ name, label, kind }: { name: string; label: string; kind?: Password }) {
  return (
    <label class="field">
      {label}
      <input
        required
        name={name}
        {...(kind ? { type: "password", autocomplete: kind } : { autocomplete: "username" })}
      />
    </label>
  );
}
